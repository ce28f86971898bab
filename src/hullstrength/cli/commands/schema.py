"""`hullstrength schema`."""

import json

from hullstrength.cli.common import JsonOption, OutOption, VerboseOption, save


def command(as_json: JsonOption = False, out: OutOption = None, verbose: VerboseOption = False) -> None:
    """Print the JSON Schema of the section file, for editors."""
    from hullstrength.io.section_file import section_schema

    text = json.dumps(section_schema(), indent=2) + "\n"
    if out is not None:
        save(out, {"section.schema.json": text})
    if as_json or out is None:
        print(text, end="")
