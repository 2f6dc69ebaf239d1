"""Django looks here for `{% load clickseal %}`."""
