"""What `fixedgl info` finds out, by drawing a triangle through OSMesa."""

from __future__ import annotations

import ctypes
from ctypes import c_char_p, c_float, c_void_p
from typing import NamedTuple

from ._loader import library

GL_RGBA = 0x1908
GL_UNSIGNED_BYTE = 0x1401
GL_TRIANGLES = 4
SIDE = 24
CORNERS = [((1, 0, 0), (-0.95, -0.9)), ((0, 1, 0), (0.95, -0.9)), ((0, 0, 1), (0.0, 0.95))]


class Trial(NamedTuple):
    description: str
    """Lines of names and values."""
    pixels: bytes
    """RGBA, from the bottom row."""

    def color(self, x: int, y: int) -> bytes:
        return self.pixels[4 * (y * SIDE + x) :][:3]

    def sketch(self) -> str:
        """Each pixel is two letters, which name its strongest channel."""
        colors = [[self.color(x, y) for x in range(SIDE)] for y in reversed(range(SIDE))]
        rows = ["".join(2 * "RGB"[color.index(max(color))] if any(color) else "  " for color in row) for row in colors]
        return "\n".join(row.rstrip() for row in rows if row.strip())

    def is_right(self) -> bool:
        """Each corner has mostly its own colour, and the background is black."""
        near_corners = [self.color(2, 2), self.color(SIDE - 3, 2), self.color(SIDE // 2, SIDE - 4)]
        return all(color[channel] > 200 for channel, color in enumerate(near_corners)) and not any(self.color(0, SIDE - 1))


def draw() -> Trial | None:
    """None if no context can be made. The library has then said why."""
    gl = library()
    gl.OSMesaCreateContext.restype = c_void_p
    gl.fixedglDescribe.restype = c_char_p
    context = c_void_p(gl.OSMesaCreateContext(GL_RGBA, None))
    pixels = ctypes.create_string_buffer(4 * SIDE * SIDE)
    if not context or not gl.OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE) & 0xFF:
        return None
    gl.glBegin(GL_TRIANGLES)
    for color, position in CORNERS:
        gl.glColor3f(*map(c_float, color))
        gl.glVertex2f(*map(c_float, position))
    gl.glEnd()
    gl.glFinish()
    trial = Trial(gl.fixedglDescribe().decode(), pixels.raw)
    gl.OSMesaDestroyContext(context)
    return trial
