"""Renders each template on standard input with Jinja, set up as Peak's CLI has it. An error or too much text gives null."""
import json
import sys
import warnings

import jinja2

warnings.simplefilter("ignore")
request = json.load(sys.stdin)


def render(source):
    environment = jinja2.Environment(loader=jinja2.DictLoader(request["files"]), autoescape=False)
    try:
        text = environment.from_string(source).render(json.loads(request["values"]), os_env=request["env"])
        return text if len(text) <= 4 * 1024 * 1024 else None
    except Exception:
        return None


json.dump([render(source) for source in request["sources"]], sys.stdout)
