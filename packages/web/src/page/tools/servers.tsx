import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCommand } from "../app/hearth.js";
import { HostOnly } from "../app/host-only.js";
import { Button, Card, Empty, Loading, Problem } from "../ui/index.js";
import { AddServer, type ServerKind } from "./add-server.js";
import { Server, ToolList } from "./server.js";

export function Servers(): JSX.Element {
  const { data, problem, reload } = useCommand({ name: "tools" }, ["tools_changed"]);
  const [adding, setAdding] = useState<ServerKind>();
  if (!data) return problem ? <Problem problem={problem} retry={reload} /> : <Loading />;

  const rows = (gateways: boolean): JSX.Element[] =>
    data.servers
      .filter(({ gateway = false }) => gateway === gateways)
      .map((server) => <Server key={server.name} server={server} onChange={reload} />);
  const [servers, gateways] = [rows(false), rows(true)];
  const add = (kind: ServerKind): JSX.Element => (
    <HostOnly>
      <Button icon="plus" small onClick={() => setAdding(kind)}>
        Add a {kind}
      </Button>
    </HostOnly>
  );
  return (
    <>
      <Problem problem={problem} retry={reload} />
      {data.problems.map((each) => (
        <Problem key={each.message} problem={each} />
      ))}
      <HostOnly to="add, remove, switch or sign in to a server" />
      <Card title="MCP servers" actions={add("server")}>
        {servers.length > 0 ? (
          <ul class="list">{servers}</ul>
        ) : (
          <Empty icon="tools" title="No servers yet">
            A server gives the agent more to work with, such as your calendar or a database.
          </Empty>
        )}
      </Card>
      <Card title="Gateways" actions={add("gateway")}>
        {gateways.length > 0 && <ul class="list">{gateways}</ul>}
        <small>
          A gateway lets the provider call a server of yours over the internet. For one that starts with the
          host, use <code>mnemo service install</code>.
        </small>
      </Card>
      <Card title="Built in">
        <ToolList tools={data.built_in} />
      </Card>
      {!!data.frontends?.length && (
        <Card title="On your devices">
          <ToolList tools={data.frontends} />
        </Card>
      )}
      {adding && (
        <AddServer
          kind={adding}
          onClose={() => {
            setAdding(undefined);
            reload();
          }}
        />
      )}
    </>
  );
}
