from support.norm_control.ink import read_dxf

__all__ = ["read_dxf"]
