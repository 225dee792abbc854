-- One call of app:exec: its time limit, its lines and its result. The program may be a stand-in.
local alarms = require("frontpanel.app.alarms")
local core = require("frontpanel.core")
local guard = require("frontpanel.app.guard")
local messages = require("frontpanel.support.messages")
local output = require("frontpanel.app.output")

local job = {}

---@class frontpanel.Job
---@field argv string[]
---@field options frontpanel.ExecOptions
---@field child? frontpanel.Child while a real program runs for it
---@field is_over? boolean
---@field private app frontpanel.App
---@field private resume fun(...)
---@field private output frontpanel.Output
---@field private alarms frontpanel.Alarm[] which end with the program
---@field private status? integer
---@field private failure? string
---@field private line_task? frontpanel.Task
---@field private is_in_line? boolean a call of on_line has yet to end
local Job = {}
Job.__index = Job

---@param app frontpanel.App
---@param argv string[]
---@param options frontpanel.ExecOptions
---@param resume fun(...) gets the results of app:exec
---@return frontpanel.Job
function job.new(app, argv, options, resume)
  local self = { app = app, argv = argv, options = options, resume = resume }
  self.output, self.alarms = output.new(), {}
  return setmetatable(self, Job)
end

---@param seconds number
---@param ring fun() not called if the program has ended by then
function Job:after(seconds, ring)
  table.insert(self.alarms, alarms.of(self.app):after(seconds, ring))
end

---@private
function Job:end_program()
  for _, alarm in ipairs(self.alarms) do
    alarms.of(self.app):cancel(alarm)
  end
  if self.child then
    self.child:stop()
    self.child = nil
  end
end

---The arguments and the input may be secrets, so only the program is named.
---@param what string the rest of a sentence about the program
function Job:fail(what)
  self.failure = self.failure or messages.quote(self.argv[1]) .. " " .. what
  self:end_program()
end

---@param cause string
function Job:could_not_start(cause)
  self:fail("could not start: " .. cause)
end

---@param status integer
function Job:exited(status)
  self.status = status
  self:end_program()
  if self.options.on_line then
    self.output:end_lines()
  end
end

---@param answer frontpanel.CannedAnswer
function Job:answer(answer)
  if answer.failure then
    self.failure = answer.failure
    return self:end_program()
  end
  self:add_stdout(answer.stdout or "")
  self:add_stderr(answer.stderr or "")
  self:exited(answer.status or 0)
end

---@param piece string
function Job:add_stdout(piece)
  if self.options.on_line then
    return self.output:add_lines(piece)
  end
  self.output:keep(piece)
  if self.output:is_too_large() then
    self:fail(("wrote more than %s; take its output with on_line"):format(output.LIMIT))
  end
end

---@param piece string
function Job:add_stderr(piece)
  self.output:add_errors(piece)
end

---@private
function Job:hand_over_line()
  local line = self.output:next_line()
  if line then
    self.is_in_line = true
    self.line_task = guard.of(self.app):start(nil, self.options.on_line, function()
      self.is_in_line = false
    end, line)
    if self.is_over then
      self.line_task:cancel()
    end
  elseif self.output:is_too_large() then
    self:fail(("wrote a line of more than %s"):format(output.LIMIT))
  end
end

---@private
---@return boolean
function Job:can_hand_over()
  return not (self.is_over or self.failure or self.is_in_line) and self.output:may_have_line()
end

---@private
---@return boolean
function Job:has_all_results()
  return self.status ~= nil and not self.is_in_line and not self.output:may_have_line()
end

---@return boolean
function Job:needs_step()
  return self.failure ~= nil or self:can_hand_over() or self:has_all_results()
end

---@param deadline number on the monotonic clock; after it, lines wait for the next step
function Job:step(deadline)
  while self:can_hand_over() do
    self:hand_over_line()
    if core.now() >= deadline then
      break
    end
  end
  if self.failure then
    self.resume(nil, self.failure)
  elseif self:has_all_results() then
    self.resume(self.output:take(), self.status, self.output:stderr())
  elseif self.child then
    self.child:want_stdout(not self.output:may_have_line())
  end
end

---Its task no longer waits for it, whatever the cause.
function Job:close()
  self.is_over = true
  self:end_program()
  if self.line_task then
    self.line_task:cancel()
  end
end

return job
