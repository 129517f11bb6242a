# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings. "make docs" sets KERNEL_SOURCE, whose kernel-doc reads the headers."""

import os
import sys
from pathlib import Path

kernel = Path(os.environ["KERNEL_SOURCE"])
sys.dont_write_bytecode = True
sys.path.append(str(kernel / "Documentation/sphinx"))

project = "rfid"
extensions = ["kerneldoc"]
kerneldoc_bin = str(kernel / "scripts/kernel-doc")
kerneldoc_srctree = str(Path(__file__).resolve().parent.parent)
primary_domain = "c"
c_id_attributes = ["__packed", "__user"]
highlight_language = "none"
# The default would turn the two hyphens of an option into a dash.
smartquotes = False
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
