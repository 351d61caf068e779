"""Reinforcement and tendons in a leaf."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Steel:
    form: str
