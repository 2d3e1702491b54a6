services:
  - name: api
    extends: sizes.small
    image: search-api:2.0
