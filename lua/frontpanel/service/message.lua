-- What goes over the socket: words with zero bytes between them. It is only ever data.
local errors = require("frontpanel.support.errors")

-- LEASE is the seconds for which a client may be silent before it loses its question.
local message = { MOST_BYTES = 32000, LEASE = 4 }

local VERSION = "frontpanel-1"

---@param words string[]
---@return string
function message.encode(words)
  local parts = { VERSION }
  for i, word in ipairs(words) do
    -- A zero byte takes no cell, so nothing is lost with it.
    parts[i + 1] = word:gsub("[^\1-\255]", "")
  end
  return table.concat(parts, "\0")
end

---@param bytes string
---@return string[]
function message.decode(bytes)
  if #bytes > message.MOST_BYTES then
    errors.misuse("the message is over %d bytes; shorten it", message.MOST_BYTES)
  end
  local words = {}
  for word in (bytes .. "\0"):gmatch("([\1-\255]*).") do
    words[#words + 1] = word
  end
  if table.remove(words, 1) ~= VERSION then
    errors.misuse("the message is of another version; restart the app")
  end
  return words
end

return message
