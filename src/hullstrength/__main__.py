"""`python -m hullstrength` is the same as `hullstrength`."""

from hullstrength.cli.app import main

if __name__ == "__main__":
    main()
