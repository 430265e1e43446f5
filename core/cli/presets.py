"""`gammalife presets`."""

import click

from ..files.presets import preset, preset_names
from ..files.study_file import to_yaml
from .output import print_json, print_table


@click.command()
@click.argument("name", required=False)
@click.option("--json", "as_json", is_flag=True, help="One line of JSON for each preset.")
def presets(name: str | None, as_json: bool) -> None:
    """List the presets, or print the one called NAME as a study file to start from."""
    if name and not as_json:
        click.echo(to_yaml(preset(name)).encode(), nl=False)
        return
    found = {own: preset(own) for own in ([name] if name else preset_names())}
    if as_json:
        for own, study in found.items():
            print_json({"name": own, "study": study.study, "title": study.title, "source": study.source})
    else:
        print_table(("Name", "Study", "Title"), [(own, study.study, study.title) for own, study in found.items()])
