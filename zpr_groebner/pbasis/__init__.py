"""The p-basis, and the two routes to it."""
