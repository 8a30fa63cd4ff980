"""The norm control. It reads the finished DXF, STEP and bom.csv of a built folder, and imports nothing from detmash.

    python -m support.norm_control FOLDER [pattern of sheets' names]

    assert findings(Folder.at(path)) == []

docs/norm-control.md lists the rules.
"""

from support.norm_control import bill, features, frames, leaders, lines, paper, seats, sizes, surfaces, views
from support.norm_control.folder import Folder
from support.norm_control.rules import RULES, Finding, findings

__all__ = ["RULES", "Finding", "Folder", "findings"]
# Importing these registers their rules.
__all__ += ["bill", "features", "frames", "leaders", "lines", "paper", "seats", "sizes", "surfaces", "views"]
