owner: search@example.com
