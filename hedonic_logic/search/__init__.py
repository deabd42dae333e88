"""Hunting for games whose core or strict core is empty."""
