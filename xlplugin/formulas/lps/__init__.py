"""Sizing a lightning protection system, by IEC 62305-3."""
