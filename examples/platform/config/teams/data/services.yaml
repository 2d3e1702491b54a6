services:
  - name: reports
    extends: sizes.small
    image: reports:0.7
