SELECT :n AS number, :t AS word
