"""The program that a sandbox runs for Python tools. Its argument lists the approved packages' folders, by name."""

import json
import os
import sys

if __name__ == "__main__":
    # Python runs isolated, and so does not look beside this file by itself.
    sys.path.append(os.path.dirname(__file__))
    from switchboard_tool.serve import serve

    serve(list(json.loads(sys.argv[1]).values()))
