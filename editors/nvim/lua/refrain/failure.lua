-- Says once why the server is not running, and keeps it from being started again until a restart.
local M = {}

---@type string? What went wrong.
M.message = nil

---@param message string
local function report(message)
  if not M.message then
    M.message = message
    vim.schedule(function()
      vim.notify('refrain: ' .. message, vim.log.levels.ERROR)
    end)
  end
end

---@param cmd string[]
---@return boolean
function M.may_start(cmd)
  if not M.message and vim.fn.executable(cmd[1] or '') == 0 then
    report(('cannot run "%s". Install refrain or set cmd to its path, then run :Refrain restart.'):format(cmd[1]))
  end
  return not M.message
end

---Reports a crash in place of Neovim, whose own message names neither the server nor a remedy.
---@param dispatchers { on_exit: fun(code: integer, signal: integer) } Changed in place.
---@return table dispatchers
function M.watch(dispatchers)
  local on_exit = dispatchers.on_exit
  dispatchers.on_exit = function(code, signal)
    local sigterm = 15 -- How Neovim stops a server by force.
    if code ~= 0 or (signal ~= 0 and signal ~= sigterm) then
      local how = code ~= 0 and ('exit code %d'):format(code) or ('signal %d'):format(signal)
      report(('the server stopped (%s). Run :Refrain restart; :Refrain log may say why.'):format(how))
    end
    on_exit(0, 0)
  end
  return dispatchers
end

return M
