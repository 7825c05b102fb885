"""Term orders, the Gröbner engine and normal forms."""
