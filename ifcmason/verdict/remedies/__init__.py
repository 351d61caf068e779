"""The least changes with which a failing wall passes, each proven by running its checks again."""
