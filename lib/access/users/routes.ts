import { describeUser } from "../members/membership";
import { userRoute } from "../route";
import { Me } from "./schema";

export const userRoutes = [
  userRoute(
    { method: "get", path: "/me", tag: "Account", summary: "Get the signed-in user", reply: Me },
    ({ user, http }) => describeUser(user, http.req.header("x-workspace-id")),
  ),
];
