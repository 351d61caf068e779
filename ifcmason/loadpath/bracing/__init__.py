"""How horizontal load on a building reaches the ground through its walls. docs/stability.md has the methods."""
