"""A declarative verifier for hedonic games with bounded coalition size."""

__version__ = "0.1.0"
