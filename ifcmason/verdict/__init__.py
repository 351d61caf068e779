"""Checked members to each wall's status, reason and remedy."""
