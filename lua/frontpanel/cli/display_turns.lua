-- Makes what `serve` runs take its turn at a display, which calls from the shell hold for a while.
local core = require("frontpanel.core")
local display = require("frontpanel.display")
local messages = require("frontpanel.support.messages")
local run_path = require("frontpanel.service.run_path")

local TRY_EVERY = 0.1

---A call that writes holds the lock for as long as it has the display.
---@param settings frontpanel.Settings
---@return boolean ok
---@return any result the display, or what was raised
local function start_under_lock(settings)
  local own = run_path.existing()
  local lock = own and core.lock(own .. "/lock")
  local ok, result = pcall(display.start, settings)
  if lock then
    lock:close()
  end
  return ok, result
end

---@param is_patient boolean waits for a display that stays busy, as it does during a question
---@return fun(settings: frontpanel.Settings): frontpanel.Display start
return function(is_patient)
  return function(settings)
    local has_told = false
    while true do
      local ok, result = start_under_lock(settings)
      if ok then
        return result
      elseif not (is_patient and type(result) == "table" and result.errno == core.errno.EBUSY) then
        error(result, 0)
      elseif not has_told then
        messages.tell(result.message .. " (trying again)")
        has_told = true
      end
      core.wait(TRY_EVERY)
    end
  end
end
