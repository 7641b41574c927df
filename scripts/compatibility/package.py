"""Lists the changes to the Python package's public names and signatures that would break a caller.

package.py OLD_SOURCES NEW_SOURCES
"""

import sys

import griffe


def main() -> None:
    old, new = (griffe.load("pcframe", search_paths=[path], resolve_aliases=True) for path in sys.argv[1:])
    breaks = [found.explain() for found in griffe.find_breaking_changes(old, new)]
    print("\n".join(breaks) or "every public name and signature of the package is kept")
    sys.exit(bool(breaks))


if __name__ == "__main__":
    main()
