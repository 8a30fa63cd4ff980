"""Prints the findings of a folder. In a partial one, it skips the rules that lack their files, and says so."""

import argparse
import sys
from pathlib import Path

from support.norm_control import RULES, Folder, findings

parser = argparse.ArgumentParser(prog="python -m support.norm_control")
parser.add_argument("folder", type=Path)
parser.add_argument("sheets", nargs="?", default=".*", help="a regular expression for whole names of sheets")
parser.add_argument("--largest-sheet", default="A1", choices=["A1", "A0"], help="as the spec allows")
arguments = parser.parse_args()

folder = Folder.at(arguments.folder, arguments.sheets, arguments.largest_sheet)
if not folder.sheets:
    sys.exit(f"{arguments.folder / 'drawings'} holds no such sheet")
is_there = {"": True, "bill": bool(folder.rows), "all": bool(folder.rows) and arguments.sheets == ".*"}
is_there["step"] = (arguments.folder / "step").is_dir()
skipped = [name for name, rule in RULES.items() if not is_there[rule.needs]]
found = findings(folder, [name for name in RULES if name not in skipped])
print(*found, f"Findings: {len(found)}. Sheets read: {len(folder.sheets)}.", sep="\n")
if skipped:
    print(f"Skipped, for want of bom.csv, step/ or the other sheets: {', '.join(skipped)}.")
sys.exit(bool(found))
