-- Prints one line at once. Names in it may come from anywhere, so it is made plain first.
local messages = require("frontpanel.support.messages")

---@param format string
---@param ... any
return function(format, ...)
  io.stdout:write(messages.plain(format:format(...)), "\n")
  io.stdout:flush()
end
