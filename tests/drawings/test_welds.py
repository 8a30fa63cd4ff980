"""The designations of welds, and the count of the frame's joints."""

from detmash.calc.drive.frame.joints import butts
from detmash.calc.drive.frame.members import Member
from detmash.calc.stages.site import Block
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.leaders import level
from detmash.drawings.drafting.marks import Curve, Text
from detmash.drawings.drafting.picture import sketch
from detmash.drawings.drafting.stage import Stage
from detmash.drawings.drafting.welds import Stitches, Weld, mark_welds

SEAM = [level(0, 0, 100)]
PLATE = sketch([Curve((0, 100, 100 - 10j, -10j, 0))])


def texts(weld):
    option = next(weld.options(Stage(PLATE, 1, "ru")))
    shelf = option.marks[0].points[-1].imag
    return [(mark.text, mark.at.imag > shelf) for mark in option.marks if isinstance(mark, Text)]


def test_like_welds_share_a_number_and_the_first_gives_their_count():
    drawing = Drawing(None, "ru", 1)
    view = drawing.view(PLATE)
    welds = [Weld(SEAM, "tee", 4, count=8), Weld(SEAM, "vee_butt"), Weld(SEAM, "tee", 4, count=4)]
    mark_welds(drawing, [(view, weld) for weld in welds])
    written = [[text for text, _ in texts(weld)] for weld in view.annotations]
    assert written == [["Т1-", "4", "12 №1"], ["№1"], ["С17"]]
    assert "ГОСТ 5264-80" in drawing.requirements[0]


def test_a_weld_seen_from_behind_is_written_under_the_shelf():
    weld = Weld(SEAM, "double_tee", 6, stitches=Stitches(50, 100, True), is_hidden=True)
    assert texts(weld) == [("Т3-", False), ("6", False), ("-50Z100", False)]


def test_two_tubes_that_meet_end_to_end_have_one_weld():
    level_span, side = (0, 40), (0, 40)
    sill, tie = (Member(Block(x, side, level_span), 0) for x in ((0, 200), (200, 300)))
    cross = Member(Block(side, (40, 140), level_span), 1)
    members = [sill, cross, tie]
    assert butts(members, members) == [(cross, 40), (tie, 200)]
