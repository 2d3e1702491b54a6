owner: data@example.com
