"""The page setup of a DXF file, so that its sheet is plotted on the right paper at 1:1 from either tab."""

from typing import Any

from detmash.drawings.drafting.forms import Paper

_DEVICE, _VIEWPORTS = "DWG To PDF.pc3", "VIEWPORTS"
_LIMITS, _LAYOUT = 2, 5  # what is plotted
_CENTRED, _STANDARD_SCALE, _LINE_WEIGHTS, _MODEL = 4, 16, 128, 1024
_FULL_SIZE = 16  # among the standard scales


def set_page(document: Any, paper: Paper) -> None:
    size, middle = (paper.width, paper.height), (paper.width / 2, paper.height / 2)
    model, layout = document.modelspace(), document.paperspace()
    for space, area, flags in ((model, _LIMITS, _CENTRED | _MODEL), (layout, _LAYOUT, 0)):
        flags |= _STANDARD_SCALE | _LINE_WEIGHTS
        space.dxf_layout.update_dxf_attribs(_plot_settings(paper) | {"plot_type": area, "plot_layout_flags": flags})
        space.reset_limits((0, 0), size)
        space.reset_extents((0, 0, 0), (*size, 0))
    document.set_modelspace_vport(1.05 * paper.height, middle)
    # The first viewport is the layout's own window; the second shows the sheet.
    document.layers.add(_VIEWPORTS, plot=False)
    layout.add_new_main_viewport().update_dxf_attribs({"center": middle, "view_center_point": middle})
    layout.add_viewport(middle, size, middle, paper.height, dxfattribs={"layer": _VIEWPORTS})
    document.header["$PSVPSCALE"] = 1  # LibreCAD's scale of printing


def _plot_settings(paper: Paper) -> dict[str, object]:
    # AutoCAD finds the paper by its name, and lists A0 upright only.
    is_turned = paper.name == "A0" and paper.width > paper.height
    width, height = (paper.height, paper.width) if is_turned else (paper.width, paper.height)
    return {
        "plot_configuration_file": _DEVICE,
        "paper_size": f"ISO_full_bleed_{paper.name}_({width:.2f}_x_{height:.2f}_MM)",
        "paper_width": width,
        "paper_height": height,
        "plot_rotation": int(is_turned),
        "standard_scale_type": _FULL_SIZE,
        **{f"{side}_margin": 0 for side in ("left", "right", "top", "bottom")},
    }
