"""`python -m zpr_groebner`."""

from zpr_groebner.cli.main import main

if __name__ == "__main__":
    main()
