-- Starts one server for each root, attaches buffers to it, and runs its commands.
local client = require('refrain.client')
local config = require('refrain.config')
local failure = require('refrain.failure')
local stop = require('refrain.stop')
local unnamed = require('refrain.unnamed')

local M = {}

local patience_ms = 30000

local has_lsp_config = vim.fn.has('nvim-0.11') == 1

---Whether setup() attaches the buffers. Otherwise vim.lsp.enable() may.
M.enabled = false

---@type table<string|integer, integer> Client ids by root or by unnamed buffer; '' is the root of files that have none.
local ids = {}

---@return table? config that vim.lsp.enable('refrain') has put in force
local function enabled_config()
  -- Until 0.11.2 there is no way to ask.
  local is_enabled = vim.lsp.is_enabled or function()
    return not M.enabled
  end
  return has_lsp_config and is_enabled('refrain') and vim.lsp.config.refrain or nil
end

---@return boolean
function M.is_enabled()
  return M.enabled or enabled_config() ~= nil
end

---@return string[]
function M.cmd()
  local cmd = not M.enabled and has_lsp_config and vim.lsp.config.refrain.cmd
  return type(cmd) == 'table' and cmd or config.options.cmd
end

---@return string[]
function M.filetypes()
  return (enabled_config() or {}).filetypes or config.options.filetypes
end

---@return string? why no server may start
function M.obstacle()
  return failure.message or stop.by_user() and 'the server was stopped. Run :Refrain restart.' or nil
end

---@return boolean
local function may_start()
  return not stop.by_user() and failure.may_start(M.cmd())
end

---Creates a client whose exit `failure` reports. Neovim 0.7 shows a client's dispatchers only to
---vim.lsp.rpc.start, so that is wrapped for the length of this one call.
---@param client_config table
---@return integer? id
local function create_before_0_11(client_config)
  local rpc_start = vim.lsp.rpc.start
  vim.lsp.rpc.start = function(cmd, second, third, ...)
    failure.watch(second.on_exit and second or third) -- Before 0.10 the arguments came second.
    return rpc_start(cmd, second, third, ...)
  end
  local ok, id = pcall(vim.lsp.start_client, client_config)
  vim.lsp.rpc.start = rpc_start
  assert(ok, id)
  return id
end

---@param key string|integer A key of `ids`.
---@return integer? id of a client that is not stopping, whoever started it
local function find(key)
  local candidates = client.list()
  candidates[#candidates + 1] = ids[key] and vim.lsp.get_client_by_id(ids[key])
  for _, each in ipairs(candidates) do
    if (unnamed.buffer_of(each) or each.config.root_dir or '') == key and not client.call(each, 'is_stopped') then
      return each.id
    end
  end
end

---@param root string?
---@param buffer? integer The unnamed buffer that the client is for.
---@return integer? id of the client, which may not have initialized yet
local function start(root, buffer)
  local key = buffer or root or ''
  ids[key] = find(key)
  if not ids[key] and may_start() then
    local own = vim.deepcopy(not M.enabled and enabled_config() or config.client())
    own.cmd = own.cmd or has_lsp_config and config.spawn or config.options.cmd
    own.root_dir = root
    own = buffer and unnamed.configure(own, buffer) or own
    if has_lsp_config then
      ids[key] = vim.lsp.start(own, { attach = false })
    else
      ids[key] = create_before_0_11(own)
    end
  end
  return ids[key]
end

---@param buffer integer
local function join(buffer)
  local id = start(config.root_of(buffer), config.is_unnamed(buffer) and buffer or nil)
  if id then
    vim.lsp.buf_attach_client(buffer, id)
  end
end

---Stops an unnamed buffer's server once the buffer is unloaded, or has a name and so belongs to its root's.
---@param event { event: string, buf: integer }
local function release_unnamed(event)
  local buffer = event.buf
  local id = find(buffer)
  if not id or (event.event ~= 'BufUnload' and config.is_unnamed(buffer)) then
    return
  end
  vim.schedule(function()
    stop.quietly(id)
    local named = vim.api.nvim_buf_is_loaded(buffer) and config.is_file(buffer)
    if named and vim.tbl_contains(M.filetypes(), vim.bo[buffer].filetype) then
      join(buffer)
    end
  end)
end

---@param buffer integer
local function serve_unnamed(buffer)
  if config.is_unnamed(buffer) then
    join(buffer)
    -- Not the buffer's own autocommands, which Neovim deletes when :write names it.
    vim.api.nvim_create_autocmd({ 'BufFilePost', 'BufWritePre', 'BufUnload' }, {
      group = vim.api.nvim_create_augroup('refrain_unnamed', { clear = true }),
      callback = release_unnamed,
    })
  end
end

---Decides how a buffer of one of the filetypes is served.
---@param buffer integer
---@param on_file fun(root: string?) Attaches a file to the server of its root.
function M.admit(buffer, on_file)
  if config.is_unnamed(buffer) then
    -- Other plugins give a new buffer its filetype first, and its name or buftype straight after.
    vim.schedule(function()
      serve_unnamed(buffer)
    end)
  elseif config.is_file(buffer) then
    local root = config.root_of(buffer)
    if find(root or '') or may_start() then
      on_file(root)
    end
  end
end

---@param buffer integer
local function attach(buffer)
  if vim.tbl_contains(config.options.filetypes, vim.bo[buffer].filetype) and #client.list(buffer) == 0 then
    M.admit(buffer, function()
      join(buffer)
    end)
  end
end

local function attach_all()
  for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
    attach(buffer)
  end
end

function M.enable()
  local again = M.enabled
  M.enabled = true
  vim.api.nvim_create_autocmd({ 'FileType', 'BufWritePost' }, {
    group = vim.api.nvim_create_augroup('refrain', { clear = true }),
    callback = function(event)
      attach(event.buf)
    end,
  })
  if again then
    M.restart()
  else
    attach_all()
  end
end

function M.restart()
  local all = vim.tbl_values(ids)
  for _, running in ipairs(client.list()) do
    table.insert(all, running.id) -- vim.lsp.enable() may have started it.
  end
  for _, id in ipairs(all) do
    if vim.lsp.get_client_by_id(id) then
      stop.quietly(id)
      vim.wait(patience_ms, function()
        return not vim.lsp.get_client_by_id(id)
      end, 10)
    end
  end
  ids, failure.message = {}, nil
  stop.forget()
  if M.enabled then
    attach_all()
  else
    vim.cmd('silent! doautoall nvim.lsp.enable FileType')
  end
end

---The current buffer's client; else that of the working directory, which is started if need be.
---@return table? client
local function current()
  local buffer = vim.api.nvim_get_current_buf()
  local attached = client.list(buffer)[1]
  if attached then
    return attached
  end
  local id = M.is_enabled() and start(config.root_of(buffer))
  if not id then
    return client.list()[1]
  end
  local running
  vim.wait(patience_ms, function()
    running = vim.lsp.get_client_by_id(id)
    return not running or running.initialized
  end, 10)
  return running and running.initialized and running or nil
end

---@param running table
---@param uri string
---@return boolean
local function serves(running, uri)
  local buffer = uri == unnamed.uri and vim.api.nvim_get_current_buf() or vim.uri_to_bufnr(uri)
  return vim.lsp.buf_is_attached(buffer, running.id)
end

---Runs a server command, and shows its error if it fails.
---@param command string
---@param argument table
---@param callback fun(result: table, running: table)
function M.execute(command, argument, callback)
  local known = M.obstacle()
  local running = current()
  if running and argument.uri and not serves(running, argument.uri) then
    vim.notify('refrain: this buffer is not checked. :Refrain status says why.', vim.log.levels.WARN)
  elseif running then
    client.execute(running, command, argument, function(err, result)
      if err then
        vim.notify('refrain: ' .. err.message, vim.log.levels.WARN)
      else
        callback(result, running)
      end
    end)
  elseif known or not failure.message then -- A new failure has just been reported.
    vim.notify('refrain: ' .. (known or 'no server is running. See :checkhealth refrain.'), vim.log.levels.WARN)
  end
end

return M
