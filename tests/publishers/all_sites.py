"""Every fetched publisher on one loopback server, and a home that asks it."""

from importlib import import_module

from kvartal.publishers.registry import FETCHED


def serve(server, table, real_data=None):
    for name in FETCHED:
        import_module(f"publishers.{name}_site").serve(server, table, real_data)


def point_at(root, url, **settings):
    """Write a kvartal.toml by which no publisher is asked anywhere but on loopback. `settings` are by publisher."""
    root.mkdir(parents=True, exist_ok=True)
    tables = {name: {"base_url": url} | settings.get(name, {}) for name in FETCHED}
    (root / "kvartal.toml").write_text(
        "".join(
            f"[publishers.{name}]\n" + "".join(f"{key} = {value!r}\n" for key, value in own.items())
            for name, own in tables.items()
        )
    )
    return root
