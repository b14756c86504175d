"""The process that xlwings' DLL starts for Excel. Without a class id, it only shows why it could not serve."""

import os
import sys
import traceback


def main() -> None:
    status = 1
    try:
        # Before serving, so that a broken library ends the process and is not tried again for every cell.
        from udfs.bridge import serve

        if sys.argv[1:]:
            serve(sys.argv[1])
        status = 0
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(status)  # Past xlwings' exit hook, which closes every Excel that has no window yet.


if __name__ == "__main__":
    main()
