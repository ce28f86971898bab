"""`python -m hullstrength` is the same as `hullstrength`."""

from hullstrength.cli.app import start

if __name__ == "__main__":
    start()
