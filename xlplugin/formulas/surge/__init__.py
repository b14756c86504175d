"""Travelling waves on a line, with arresters."""
