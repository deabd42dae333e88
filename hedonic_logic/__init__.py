"""A declarative verifier for hedonic games with bounded coalition size.

The names in `__all__` are the public API; the modules below this one are not. Each name is
imported on first use, so that importing the package loads no solver.
"""

from importlib import import_module

__version__ = "0.1.0"
