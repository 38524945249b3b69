import { Injectable } from "@angular/core";

@Injectable({ providedIn: "root" })
export class Users {
  async authenticate(email: string, password: string): Promise<boolean> {
    const response = await fetch("/api/login", { method: "POST", body: JSON.stringify({ email, password }) });
    return response.ok;
  }
}
