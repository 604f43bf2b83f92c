"""The link to a file on a publisher's page."""

import re
from urllib.parse import unquote, urlsplit

from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.site import Site


def file_links(site: Site, path: str, name: str) -> list[str]:
    """The addresses on the page at `path` whose file name matches the pattern `name`. There is at least one."""
    page = site.page(path)
    links = [str(anchor["href"]).strip() for anchor in page.html.find_all("a", href=True)]
    named = [link for link in links if re.fullmatch(name, unquote(urlsplit(link).path).split("/")[-1], re.IGNORECASE)]
    if not named:
        raise Fault(Cause.MOVED, f"{page.name} has no link to a file named like {name}.")
    return [site.url(link, page) for link in named]
