-- Prints what a script has asked for. An answer that is lost, as on a full disk, is a failure.
local errors = require("frontpanel.support.errors")

---@param text string
return function(text)
  local written, cause = io.stdout:write(text)
  if written then
    written, cause = io.stdout:flush()
  end
  if not written then
    errors.refuse("EIO", "cannot write the answer: %s; check where standard output goes", cause)
  end
end
