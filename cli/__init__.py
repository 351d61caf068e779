"""The ifcmason command. Child processes import this module too, so it loads nothing until it is run."""


def main() -> None:
    from .app import run

    run()
