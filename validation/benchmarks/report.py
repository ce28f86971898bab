"""A large ship's report: its size, and the time that its slider takes for a step. Takes an optional section file."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from ships import large_ship

sys.path.append(str(Path(__file__).resolve().parents[2] / "tests"))
from headless import chromium

# One step in each frame, so the time between frames includes the painting.
SWEEP = """
const done = arguments[0], slider = document.getElementById("slider"), frames = [];
slider.scrollIntoView({block: "center"});
function frame() {
  slider.value = frames.length;
  frames.push(performance.now());
  slider.dispatchEvent(new Event("input", {bubbles: true}));
  frames.length > slider.max ? done(frames) : requestAnimationFrame(frame);
}
requestAnimationFrame(frame);
"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        section, page = Path(folder, "ship.json"), Path(folder, "report.html")
        section.write_text(large_ship().model_dump_json(exclude_defaults=True))
        command = [sys.executable, "-m", "hullstrength", "report", section, "--out", folder]
        subprocess.run(command, check=True, capture_output=True)
        megabytes = page.stat().st_size / 1e6
        browser.get(page.as_uri())
        elements = len(browser.find_elements("css selector", "#elements path"))
        steps = np.diff(browser.execute_async_script(SWEEP))
    print(
        f"{elements} elements: {megabytes:.2f} MB. {len(steps)} steps of the slider take a median of "
        f"{np.median(steps):.0f} ms from frame to frame, and at most {steps.max():.0f} ms"
    )
    sys.exit(not (megabytes < 3 and np.percentile(steps, 95) < 50))
