"""The `detmash` command, and `python -m detmash.plugin` for when that is not on the PATH."""

from detmash.plugin.interrupt import ending_quietly


def main() -> None:
    with ending_quietly():
        from detmash.plugin import cli

        cli.main()


if __name__ == "__main__":
    main()
