"""Workbooks of ordinary formulas, which need no add-in. Each call of ours is traced from the function's own body.

`graph`, `symbols` and `tracer` turn a body into nodes; `calls` adds the input rules; `sites` finds the calls in a
formula; `writing` makes formulas of the nodes; `converting` does it for a workbook, and `audit` reads the result.
"""
