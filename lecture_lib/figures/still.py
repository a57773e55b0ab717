"""A picture that is stored in the notebook, so that it reads without a kernel."""

from base64 import b64encode

from IPython.display import display

from .style import SHARPNESS


def show_still(png: bytes, pixels_wide: int, description: str) -> None:
    display(
        {"image/png": b64encode(png).decode("ascii"), "text/plain": description},
        metadata={"image/png": {"width": round(pixels_wide / SHARPNESS), "alt": description}},
        raw=True,
    )
