"""IEC 62305-2:2024. Where an equation or a table is that of 2010, the older function serves."""
