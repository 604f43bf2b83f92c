load_from:
  - python_module:
      module_name: kvartal_assets.definitions
      location_name: kvartal
