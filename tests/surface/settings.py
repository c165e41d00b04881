"""The environment variables that the code reads."""

import re
from pathlib import Path

import coterie
from coterie._settings import Connection, Settings

VARIABLE = r"(?:COTERIE|NEO4J)(?:_[A-Z0-9]+)+"


def variables():
    """Each with its default, or None where the settings' models do not have one."""
    sources = (file.read_text() for file in Path(coterie.__file__).parent.rglob("*.py"))
    found = dict.fromkeys(name for text in sources for name in re.findall(f'"({VARIABLE})"', text))
    for model in (Settings, Connection):
        for name, field in model.model_fields.items():
            found[model.model_config["env_prefix"] + name.upper()] = field.get_default()
    return found
