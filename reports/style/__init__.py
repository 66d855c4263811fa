"""How output looks: colours, lettering, column widths and the SVG canvas."""
