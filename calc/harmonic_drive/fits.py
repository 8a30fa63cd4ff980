"""The fits of the harmonic drive, which its assembly drawing and its parts' drawings share."""

from detmash.calc.standards.fits import Fit

SPIGOT = Fit("H7", "h6")  # of the ring, of a fixed cup, and between the castings
MOUNTING = Fit("H8", "h6")
HUB = Fit("H7", "k6")
BEARING_BORE = Fit("H7", "l0")  # of the shafts' bearings, and of the flexible one in its cup
CAP = Fit("H7", "h8")
SEAL_POCKET = "H8"
LUG = Fit("H9", "f8")  # the cross slides in both slots
CAM_WASHER = Fit("H11", "h8")
# The outer ring of a disc's or a roller's bearing turns under the load, so it is the tight one.
RUNNER_BORE = Fit("M7", "l0")
JOURNAL = Fit("L0", "h6")
