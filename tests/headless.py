"""A headless browser, for the report's test and its benchmark."""

import os
import shutil

from selenium import webdriver

FLAGS = [
    "headless", "disable-gpu", "window-size=1300,1000", "disable-background-networking",
    "disable-component-update", "disable-sync", "disable-quic", "no-first-run",
]  # fmt: skip


def chromium():
    """None where there is no browser."""
    binary = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    driver = shutil.which("chromedriver")
    if not (binary and driver):
        return None
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    as_root = ["no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    for flag in FLAGS + as_root:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(driver))
