"""The `zpr-groebner` command."""
