-- The frontpanel command, and its exit status.
local config = require("frontpanel.options.config")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local read_command = require("frontpanel.cli.command_line")

local cli = {}

local DONE, FAILED, MISUSED, INTERRUPTED = 0, 1, 2, 130

---@param words string[]
---@return integer? status
local function run(words)
  local command = read_command(words)
  if command.query == "help" then
    io.stdout:write(require("frontpanel.cli.help").text(command.verb))
  elseif command.query == "version" then
    io.stdout:write("frontpanel ", require("frontpanel").version, "\n")
  else
    config.command_line = command.options
    return command.verb.run(command)
  end
end

---@param words string[]
---@return integer status
function cli.main(words)
  local ok, result, failure = pcall(errors.try, run, words)
  io.stdout:flush()
  if not ok and errors.is_interrupt(result) then
    return INTERRUPTED
  elseif not ok then
    messages.tell(errors.without_place(result))
    return FAILED
  elseif failure then
    messages.tell(failure.message)
    return failure.errno and FAILED or MISUSED
  end
  return result or DONE
end

return cli
